"""The kind of file that holds a representation."""

from postlie.errors import ParseError
from postlie.framework.algebras.algebra import Algebra
from postlie.instances.constructions.representations import Representation, representation
from postlie.interfaces.files.section import Document, Section

REPRESENTATION_KEYS = "algebra basis action matrices parameters"


def write_representation(value: Representation) -> Document:
    data = value.as_dict()
    key = "matrices" if "matrices" in data else "action"
    return {"basis": data["basis"], key: data[key], "algebra": value.algebra}


def read_representation(section: Section) -> Representation:
    """Like a table, it is not checked."""
    if ("action" in section) == ("matrices" in section):
        raise ParseError("a representation has either its action or its matrices")
    action = section.get("action" if "action" in section else "matrices", dict)
    basis = section.names("basis") if "basis" in section else None
    parameters = section.names("parameters") if "parameters" in section else ()
    algebra = section.alone().embedded("algebra", Algebra)
    return representation(algebra, action, basis, parameters, check=False)
