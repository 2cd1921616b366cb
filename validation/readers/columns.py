"""What the columns of a table mean: by their names, or as the user says."""

import re
import unicodedata
from collections.abc import Collection, Mapping, Sequence

from roughgas.numeric import InputError
from roughgas.validation.readers.temperatures import COMPONENTS
from roughgas.validation.readers.text import shown

TRANSLATIONAL = "(tr|tra|trans|transl|translation|translational)"
ROTATIONAL = "(rot|rotation|rotational|spin)"
TEMPERATURE = "(granular)?(t|temp|temperature)"
ENERGY = "(e|ene|eng|energy|k|ke|ek|kin|ekin|kineticenergy)"
KINETIC = "ke|ekin|kineticenergy"  # these do not say whether the spin's energy is in them
CLOCKS = {"time": "t|time|simtime|simulationtime|zeit|temps|tiempo", "step": "steps?|timesteps?|frame"}
SAMPLE_NAMES = CLOCKS | {
    "T_tr": f"{TEMPERATURE}{TRANSLATIONAL}?|{TRANSLATIONAL}{TEMPERATURE}|tt|theta{TRANSLATIONAL}",
    "T_rot": f"({TEMPERATURE}|theta){ROTATIONAL}|{ROTATIONAL}{TEMPERATURE}",
    "E_tr": f"{ENERGY}{TRANSLATIONAL}|{TRANSLATIONAL}{ENERGY}|{KINETIC}|enekin|kineng",
    "E_rot": f"{ENERGY}{ROTATIONAL}|{ROTATIONAL}{ENERGY}|rke|erotate",
    "E_total": "(e|ke|ekin)tot(al)?",
    "R": "trotttr",
    "n": "n|atoms|natoms|particles|nparticles",
    "gravity": "enegra|gravitenergy",
    "pressure": "pressure",
    "mean_spin": "meanspin",
    **{f"stress_{key}": f"stress{key}" for key in COMPONENTS},
}
PARTICLE_NAMES = CLOCKS | {
    "id": "(particle|track|trajectory)(id)?|p?id",
    **{axis: f"(pos|position)?{axis}|{axis}pos|points{index}" for index, axis in enumerate("xyz")},
    **{f"v{axis}": f"(v|u|vel|velocity)({axis}|{index})|{'uvw'[index]}" for index, axis in enumerate("xyz")},
    **{
        f"omega{axis}": f"(omega|w|spin|angvel|angularvelocity)({axis}|{index}){'?' * (axis == 'z')}"
        for index, axis in enumerate("xyz")
    },
    "angle": "angle|theta|phi|orientation",
    "radius": "r|rad|radius",
    "diameter": "d|diam|diameter",
    "mass": "m|mass",
    "type": "type|species",
}
PATTERNS = [
    {role: re.compile(pattern) for role, pattern in names.items()} for names in (SAMPLE_NAMES, PARTICLE_NAMES)
]
ROLES = [role for role in SAMPLE_NAMES | PARTICLE_NAMES if role != "gravity"]
RIVALS = (("time", "step"), ("T_tr", "E_tr"), ("T_rot", "E_rot", "R"), ("radius", "diameter"))
BY_SPECIES = re.compile(r"species_T_(tr|rot)_\d{1,2}")  # as roughgas writes them; each is a role of its own
UNIT = re.compile(
    r"[(\[{]((?:[^()\[\]{}]|\([^()]*\))*)[)\]}]$"
    r"|(?:/|\sin\s|_(?=[mu]?[sj]$))\s*([mµμunk]?[sjk]|erg|min)$"
    r"|(?:/|\sin\s|_)\s*([cm]?m\^?[2²][/_]?s\^?-?[2²])$",
    re.I,
)


def plain(name: str) -> str:
    return re.sub(r"\\(rm|mathrm|text)|[\W_]", "", unicodedata.normalize("NFKC", name).casefold())


def unit_of(name: str) -> tuple[str, str]:
    """Split "time (s)" into name and unit."""
    name = name.strip()[:200]
    match = UNIT.search(name)
    if not match or name[: match.start()].endswith("_") or match.start() == 0:  # as in T_{rot}
        return name, ""
    return name[: match.start()], (match[1] or match[2] or match[3] or "").strip()


def role_of(name: str, particles: bool = False) -> str | None:
    # The whole name goes first, because the bracket in "T (rot)" is no unit.
    for key in (plain(name[:200]), plain(unit_of(name)[0])):
        for role, pattern in PATTERNS[particles].items():
            if pattern.fullmatch(key):
                return role
    return None


def is_ambiguous(name: str) -> bool:
    return bool(re.fullmatch(KINETIC, plain(unit_of(name)[0])))


def rivals_of(role: str) -> tuple[str, ...]:
    """The roles that give the same quantity, the preferred one first."""
    return next((rivals for rivals in RIVALS if role in rivals), (role,))


def parse_columns(columns: str | Mapping[str, str | int]) -> dict[str, str]:
    """Turn "time,T_tr,-,T_rot" or "time=1,E_rot=c_spin" into role -> the column's name or number."""
    if isinstance(columns, str):
        entries = [entry.partition("=") for entry in columns.split(",")]
        pairs = [(role, where if equals else str(i)) for i, (role, equals, where) in enumerate(entries, 1)]
    elif isinstance(columns, Mapping):
        pairs = [(str(role), str(where)) for role, where in columns.items()]
    else:
        raise InputError(f"columns = {columns!r} is not allowed: it must be a text or a dict")
    spelled = {plain(role): role for role in ROLES}
    found: dict[str, str] = {}
    for name, where in pairs:
        if plain(name):
            role = spelled.get(plain(name)) or role_of(name)
            if role is None or role not in ROLES or role in found:
                raise InputError(
                    f"columns: {shown(name)!r} must be one of {', '.join(ROLES)}, each used once"
                )
            if rival := set(rivals_of(role)) & {other for other in found if found[other] != "none"}:
                raise InputError(f"columns: name {rival.pop()} or {role}, not both")
            found[role] = "none" if plain(where) == "none" else where.strip()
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
        if where != "none":
            if (index := locate(where, names)) is None:
                listed = shown(", ".join(names), 200)
                raise InputError(f"columns: there is no single column {shown(where)!r} among {listed}")
            chosen[role] = index
    return chosen


def naming(columns: Mapping[str, str], role: str, where: str | int) -> str:
    """The flag that gives a column this role, beside those that the user has given already."""
    others = (
        f"{other}={own}"
        for other, own in columns.items()
        if own != str(where) and other not in rivals_of(role)
    )
    return "--columns " + ",".join([*others, f"{role}={where}"])


def refuse_roles(columns: Collection[str], known: Collection[str], where: str) -> None:
    if foreign := [role for role in columns if role not in known]:
        raise InputError(f"columns: {foreign[0]} cannot be used in {where}")


def candidates(names: Sequence[str], particles: bool = False) -> dict[str, list[int]]:
    """For each role, the columns whose names fit it: in a table of samples, or of particles."""
    found: dict[str, list[int]] = {}
    for index, name in enumerate(names):
        if role := role_of(name, particles):
            found.setdefault(role, []).append(index)
    keys = [plain(unit_of(name)[0]) for name in names]
    if particles:
        if {"rawmass", "ecc"} & set(keys):  # trackpy's mass is a brightness
            found.pop("mass", None)
        return found
    # A bare t is the time, unless another column is: then it is T, in whatever case.
    times = found.get("time", [])
    if len(times) > 1 and "T_tr" not in found:
        bare = [index for index in times if keys[index] == "t"]
        capital = [index for index in bare if "T" in names[index]]
        if bare:
            found["T_tr"] = [(capital or bare)[-1]]
            times.remove(found["T_tr"][0])
    # T_r is the spin's beside T_t, and E_r beside E_t. A bare theta is a temperature where no other is.
    for form, stem in (("T", "t"), ("E", "e"), ("E", "ke")):
        if {stem + "t", stem + "r"} <= set(keys):
            found.setdefault(f"{form}_tr", [keys.index(stem + "t")])
            found.setdefault(f"{form}_rot", [keys.index(stem + "r")])
    if "theta" in keys and not {"T_tr", "E_tr"} & set(found) and "x" not in keys:
        found["T_tr"] = [keys.index("theta")]
    return found


def supplied(names: Sequence[str], columns: Mapping[str, str]) -> tuple[set[str], bool]:
    """The roles that these names supply, and whether the rows are particles and not samples.

    There are none unless they give a clock and the translation.
    """
    named = {role for role, where in columns.items() if locate(where, names) is not None}
    for particles, enough in ((True, "id,vx,vy id,x,y"), (False, "T_tr E_tr E_total"), (True, "vx,vy x,y")):
        roles = set(candidates(names, particles)) | named
        if roles & set(CLOCKS) and any(set(each.split(",")) <= roles for each in enough.split()):
            return roles, particles
    return set(), False


def assign(names: Sequence[str], columns: Mapping[str, str], by_steps: bool = False) -> dict[str, int]:
    """Role -> index, with one column for each quantity, the clock first. The user's choice goes first."""
    particles = supplied(names, columns)[1]
    known = PARTICLE_NAMES if particles else SAMPLE_NAMES
    refuse_roles(columns, known, f"a table with one row for each {'particle' if particles else 'sample'}")
    roles = chosen_columns(columns, names)
    used, found = set(roles.values()), candidates(names, particles)
    for role in ["step"] * by_steps + list(known):
        free = [index for index in found.get(role, []) if index not in used]
        if free and not any(rival in columns or rival in roles for rival in rivals_of(role)):
            if len(free) > 1:
                both = " and ".join(f"{index + 1} ({shown(names[index])})" for index in free[:2])
                raise InputError(
                    f"columns {both} could both be {role}: choose with {naming(columns, role, free[0] + 1)}"
                )
            roles[role] = free[0]
    if (
        "vz" in roles
        and "vz" not in columns
        and "z" not in roles
        and plain(unit_of(names[roles["vz"]])[0]) == "w"
    ):
        spin, speed = (naming(columns, role, roles["vz"] + 1) for role in ("omegaz", "vz"))
        raise InputError(f"w may be a spin or a velocity: use {spin} or {speed}")
    by_species = {name: at for at, name in enumerate(names) if BY_SPECIES.fullmatch(name) and at not in used}
    return {role: roles[role] for role in known if role in roles} | by_species


def hint(names: Sequence[str]) -> str:
    """How to name the columns of this header, whose clock may be known."""
    clocks = [(role, found[0] + 1) for role, found in candidates(names).items() if role in CLOCKS]
    clock, place = min(clocks, key=lambda pair: pair[0] != "time", default=("time", 1))
    others = [number for number in range(1, max(len(names), 2) + 1) if number != place]
    spelled = [
        ",".join(
            [
                f"{clock}={place}",
                *(f"{form}_{part}={at}" for part, at in zip(("tr", "rot"), others, strict=False)),
            ]
        )
        for form in "TE"
    ]
    steps = "" if clocks else "; write step for time if that column counts steps"
    return f"use --columns {spelled[0]} for temperatures, or --columns {spelled[1]} for energies{steps}"
