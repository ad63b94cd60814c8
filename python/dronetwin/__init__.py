"""When must a digital twin be brought back in line with the real system?

Each command of the program is a function here, with its flags as keywords. `Lockstep` steps a
physical world and its twin, `behaviour`, `checker` and `measure` add one of your own, and `Twin`
follows a system that runs somewhere else.
"""

from . import _core, scene
from . import types as types  # noqa: F401 (in `__all__`, it would hide Python's own `types`)
from ._behaviours import behaviour, behaviours
from ._checkers import checker, checkers, measure, measures
from ._core import State
from ._drone import Action, Call, Drone, Neighbour, SeenObject
from ._errors import DataWarning, InputError, Note
from ._result import Result
from ._studies import audit, fidelity, fronts, infer, run, schedule, sweep, whatif
from ._worlds import ACTIONS, Forecast, Lockstep, Observation, Twin

__version__: str = _core.version
__all__ = [
    "ACTIONS", "Action", "Call", "DataWarning", "Drone", "Forecast", "InputError", "Lockstep",
    "Neighbour", "Note", "Observation", "Result", "SeenObject", "State", "Twin", "audit",
    "behaviour", "behaviours", "checker", "checkers", "fidelity", "fronts", "infer", "measure",
    "measures", "run", "scene", "schedule", "sweep", "whatif",
]
