"""The fewest or cheapest links that make a network survive failures, with a proof.

Each call takes a NetworkX graph or the path of a file, and the flags of the command ``netbrace`` in snake
case. The work is done by Node.js, which must be installed.
"""
from ._errors import InputError, LimitError, NetbraceError, NodeMissingError, NoPlanError, OptionError
from ._jobs import audit, augment, check, improve
from ._networkx import k_edge_augmentation
from ._results import Audit, Check, Cost, Exposure, Failure, Improvement, Joint, Link, Plan, Witness

__all__ = [
    "audit",
    "augment",
    "check",
    "improve",
    "k_edge_augmentation",
    "Audit",
    "Check",
    "Cost",
    "Exposure",
    "Failure",
    "Improvement",
    "Joint",
    "Link",
    "Plan",
    "Witness",
    "InputError",
    "LimitError",
    "NetbraceError",
    "NodeMissingError",
    "NoPlanError",
    "OptionError",
]
