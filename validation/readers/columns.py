"""What the columns of a table mean: by their names, or as the user says."""

import re
import unicodedata
from collections.abc import Mapping, Sequence

from roughgas.numeric import InputError
from roughgas.validation.readers.text import shown

TRANSLATIONAL = "(tr|tra|trans|transl|translation|translational)"
ROTATIONAL = "(rot|rotation|rotational|spin)"
TEMPERATURE = "(granular)?(t|temp|temperature)"
ENERGY = "(e|ene|eng|energy|k|ke|ek|ekin|kineticenergy)"
NAMES = {
    "time": "t|time|simtime|simulationtime|zeit|temps|tiempo",
    "step": "steps?|timesteps?|frame",
    "T_tr": f"{TEMPERATURE}{TRANSLATIONAL}?|{TRANSLATIONAL}{TEMPERATURE}|tt",
    "T_rot": f"{TEMPERATURE}{ROTATIONAL}|{ROTATIONAL}{TEMPERATURE}",
    "E_tr": f"{ENERGY}{TRANSLATIONAL}|{TRANSLATIONAL}{ENERGY}|ke|ekin|enekin|kineng|kineticenergy",
    "E_rot": f"{ENERGY}{ROTATIONAL}|{ROTATIONAL}{ENERGY}|rke|erotate",
    "R": "trotttr",
    "n": "n|atoms|natoms|particles|nparticles",
    "gravity": "enegra|gravitenergy",
}
PATTERNS = {role: re.compile(pattern) for role, pattern in NAMES.items()}
ROLES = ("time", "step", "T_tr", "T_rot", "E_tr", "E_rot", "R", "n")
UNIT = re.compile(
    r"[(\[{]([^()\[\]{}]*)[)\]}]$|(?:/|\sin\s|_(?=[mu]?[sj]$))\s*([mµμunk]?[sjk]|erg|min)$", re.I
)


def plain(name: str) -> str:
    return re.sub(r"\\(rm|mathrm|text)|[\W_]", "", unicodedata.normalize("NFKC", name).casefold())


def unit_of(name: str) -> tuple[str, str]:
    """Split "time (s)" into name and unit."""
    name = name.strip()[:200]
    match = UNIT.search(name)
    if not match or name[: match.start()].endswith("_") or match.start() == 0:  # as in T_{rot}
        return name, ""
    return name[: match.start()], (match[1] or match[2] or "").strip()


def role_of(name: str) -> str | None:
    # The whole name goes first, because the bracket in "T (rot)" is no unit.
    for key in (plain(name[:200]), plain(unit_of(name)[0])):
        for role, pattern in PATTERNS.items():
            if pattern.fullmatch(key):
                return role
    return None


def parse_columns(columns: str | Mapping[str, str | int] | None) -> dict[str, str]:
    """Turn "time,T_tr,-,T_rot" or "time=1,E_rot=c_spin" into role -> the column's name or number."""
    if isinstance(columns, str):
        entries = [entry.partition("=") for entry in columns.split(",")]
        pairs = [(role, where if equals else str(i)) for i, (role, equals, where) in enumerate(entries, 1)]
    else:
        pairs = [(role, str(where)) for role, where in (columns or {}).items()]
    spelled = {plain(role): role for role in ROLES}
    found: dict[str, str] = {}
    for name, where in pairs:
        if plain(name):
            role = spelled.get(plain(name)) or role_of(name)
            if role is None or role not in ROLES or role in found:
                raise InputError(
                    f"columns: {shown(name)!r} must be one of {', '.join(ROLES)}, each used once"
                )
            found[role] = where.strip()
    return found


def locate(where: str, names: Sequence[str]) -> int | None:
    """The index of the column with this number, counted from 1, or this name."""
    if re.fullmatch(r"[0-9]{1,6}", where):
        return int(where) - 1 if 1 <= int(where) <= len(names) else None
    for spell in (str.strip, plain, lambda name: plain(unit_of(name)[0])):
        spelled = [spell(name) for name in names]
        if spell(where) and spelled.count(spell(where)) == 1:
            return spelled.index(spell(where))
    return None


def chosen_columns(columns: Mapping[str, str], names: Sequence[str]) -> dict[str, int]:
    """The indices of the columns that the user named. "none" says that there is no such column."""
    chosen = {}
    for role, where in columns.items():
        if where.lower() != "none":
            if (index := locate(where, names)) is None:
                listed = shown(", ".join(names), 200)
                raise InputError(f"columns: there is no single column {shown(where)!r} among {listed}")
            chosen[role] = index
    return chosen


RIVALS = (("time", "step"), ("T_tr", "E_tr"), ("T_rot", "E_rot", "R"), ("n",), ("gravity",))


def candidates(names: Sequence[str]) -> dict[str, list[int]]:
    """For each role, the columns whose names fit it."""
    found: dict[str, list[int]] = {}
    for index, name in enumerate(names):
        if role := role_of(name):
            found.setdefault(role, []).append(index)
    # A bare t is the time, unless another column is: then it is T, in whatever case.
    times = found.get("time", [])
    if len(times) > 1 and "T_tr" not in found:
        bare = [index for index in times if plain(unit_of(names[index])[0]) == "t"]
        capital = [index for index in bare if "T" in names[index]]
        if bare:
            found["T_tr"] = [(capital or bare)[-1]]
            times.remove(found["T_tr"][0])
    return found


def assign(names: Sequence[str], columns: Mapping[str, str]) -> dict[str, int]:
    """Role -> index, with one column for each quantity. The user's choice goes before the names."""
    roles = chosen_columns(columns, names)
    used, found = set(roles.values()), candidates(names)
    for rivals in RIVALS:
        if not any(role in columns for role in rivals):
            for role in rivals:
                free = [index for index in found.get(role, []) if index not in used]
                if len(free) > 1:
                    both = " and ".join(f"{index + 1} ({shown(names[index])})" for index in free[:2])
                    raise InputError(
                        f"columns {both} could both be {role}: choose with --columns {role}={free[0] + 1}"
                    )
                if free:
                    roles[role] = free[0]
                    break
    return roles
