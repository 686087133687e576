"""An array that is part of a saved result."""

from typing import Annotated

import numpy as np

from clutchwork.core.arrays import Floats


class _AsList:
    """Tells pydantic to save an array as a list of numbers, and to read it back as an array."""

    @staticmethod
    def __get_pydantic_core_schema__(*_: object) -> object:
        from pydantic_core import core_schema

        return core_schema.no_info_after_validator_function(
            np.array,
            core_schema.list_schema(core_schema.float_schema()),
            serialization=core_schema.plain_serializer_function_ser_schema(np.ndarray.tolist),
        )


Series = Annotated[Floats, _AsList]
