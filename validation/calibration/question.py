"""What `compare` and `fit` are asked: which data, which model, and all else that describes the gas."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

from roughgas.numeric.errors import InputError
from roughgas.numeric.models import MODELS
from roughgas.numeric.parameters import check_fields, chosen, declared, flag_of, parameter
from roughgas.numeric.system import idle_parameters, missing_parameters
from roughgas.validation.readers import Temperatures, lacking, read_data
from roughgas.validation.readers.temperatures import SOLID_SPHERE, Fact, warn

SIM = "sim"
SHAPE_MODEL = "E"  # gives a fit by simulation its start and its slopes
TABLE_DEFAULTS = {"dim": 2, "radius": 1.0, "mass": 1.0}


@dataclass(frozen=True)
class Replication:
    """How the simulator is run for model="sim"."""

    # With fewer than 8 the scatter, which is the yardstick, is itself known only to a third.
    replicas: int = parameter("runs for a verdict, and in each round of a fit", "[8, 1000]", 24, whole=True)
    seed: int = parameter("of the runs' random numbers", "[0, inf)", 0, whole=True)
    workers: int | None = parameter("runs at a time (default: all cores)", "[1, 4096]", None, whole=True)
    progress: bool | None = None

    def __post_init__(self) -> None:
        check_fields(self)


@dataclass(frozen=True)
class Question:
    """data         as read
    model        the letter of a model, or "sim"
    replication  None unless the model is "sim"
    """

    data: Temperatures
    model: str
    replication: Replication | None

    @classmethod
    def of(cls, source: Any, model: str, progress: bool | None, options: Mapping[str, Any]) -> "Question":
        model = chosen("model", model, (*MODELS, SIM))
        given = {name: value for name, value in options.items() if value is not None}
        runs = {name: given.pop(name) for name in declared(Replication) if name in given}
        if runs and model != SIM:
            raise InputError(f"{' and '.join(map(flag_of, runs))} can be used only with --model sim")
        if model == SIM and "contact" in given:
            raise InputError("--contact is for the theory: with --model sim the particles find their own")
        replication = Replication(**runs, progress=progress) if model == SIM else None
        return cls(read_data(source, given), model, replication)

    @property
    def theory_model(self) -> str:
        return SHAPE_MODEL if self.replication else self.model

    def parameters(self, free: Collection[str] = ()) -> dict[str, Any]:
        """The keywords of the system, but for the free ones. Raises InputError, naming all that lack."""
        facts = self.data.taken
        known = {name: value for name, value in self.data.parameters.items() if name not in free}
        if self.replication:
            known.pop("contact", None)  # of a stored run
        supplied = known | dict.fromkeys(free, math.nan)
        known |= idle_parameters(supplied, MODELS[self.theory_model].ignores_mu)
        if "heating" not in supplied and (known.get("shear_rate") or known.get("spin_heating")):
            facts.state("heating", 0.0, "none is stated, and there is another source of energy")
            known["heating"] = 0.0
        supplied |= known

        sizes = () if "species" in known else ("radius", "mass")
        absent = [name for name in ("heating", "nu", "dim", *sizes) if name not in supplied]
        if "radius" in absent and "nu" in absent and not facts.missing("n", "volume"):
            absent.remove("nu")  # either gives the other
        # Numbers with units are not in those of a unit particle.
        bare = facts.value("format") in ("table", "arrays") and "units" not in facts
        assumed = {name: TABLE_DEFAULTS[name] for name in absent if bare and name in TABLE_DEFAULTS}
        missing = [*missing_parameters(supplied), *(name for name in absent if name not in assumed)]
        missing += [*(facts.missing("n") if self.replication else ()), *self.data.missing]
        if missing:
            needed = lacking(list(dict.fromkeys(missing)))
            raise InputError(f"the data do not state all that is needed. {needed}{self._offer(missing)}")

        if assumed:
            listed = ", ".join(f"{name} = {value:g}" for name, value in assumed.items())
            warn(f"assumed {listed}, on which the result depends: give {', '.join(map(flag_of, assumed))}")
            facts.update({name: Fact(value, "assumed") for name, value in assumed.items()})
        facts.setdefault("q", Fact(SOLID_SPHERE, "solid spheres, assumed; --q 0.5 gives discs"))
        return known | assumed

    @property
    def stated(self) -> dict[str, float]:
        """The r and mu that a log's contact really has. They are never taken: they are what is tested."""
        facts = self.data.taken
        names = {"r": "real_r", "mu": "stated_mu"}
        return {name: facts.value(fact) for name, fact in names.items() if fact in facts}

    def _offer(self, missing: Collection[str]) -> str:
        flags = [f"--{name} {value:.4g}" for name, value in self.stated.items() if name in missing]
        law = "; --law NAME takes the place of --rtm" if "rtm" in missing else ""
        return law + (f". The log's own contact has {' '.join(flags)}" if flags else "")
