"""When must a digital twin be brought back in line with the real system?

Each command of the program is a function here, with its flags as keywords. `Lockstep` steps a
physical world and its twin, `checker` and `measure` add a checker or a measure of your own, and
`Twin` follows a system that runs somewhere else.
"""

from . import _core, scene
from ._checkers import checker, checkers, measure, measures
from ._core import State
from ._errors import InputError, Note
from ._result import Result
from ._studies import audit, fidelity, fronts, infer, run, schedule, sweep, whatif
from ._worlds import ACTIONS, Forecast, Lockstep, Observation, Twin

__version__: str = _core.version
__all__ = [
    "ACTIONS", "Forecast", "InputError", "Lockstep", "Note", "Observation", "Result", "State",
    "Twin", "audit", "checker", "checkers", "fidelity", "fronts", "infer", "measure", "measures",
    "run", "scene", "schedule", "sweep", "whatif",
]
