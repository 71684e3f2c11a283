"""FaSST's bit-exact model on NumPy arrays, with its vector sets, checks and estimates; see docs/python.md."""

from ._library import library as _library
from .errors import Error, FileError, InvalidInput
from .estimates import Cycles, Precision, cycles, precision
from .model import Model, Transformed
from .vectors import Block, VectorSet
from .verdict import Diagnosis, Difference, Fault, Verdict

__version__: str = _library.fasst_version().decode()
__all__ = ["Block", "Cycles", "Diagnosis", "Difference", "Error", "Fault", "FileError", "InvalidInput", "Model",
           "Precision", "Transformed", "VectorSet", "Verdict", "cycles", "precision"]
