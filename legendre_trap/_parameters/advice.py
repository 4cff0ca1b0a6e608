"""The file reader's advice, reworded for someone who works in a notebook."""

import re

from .checks import FILE_PARAMETERS

_VALUE = r"-?\d(?:[\w.+-]*[\w-])?|point|comma|space|[dmy]{3}"
_OPTION = rf"--(?:{'|'.join([*FILE_PARAMETERS, 'digits'])})\b(?: (?:{_VALUE})(?!\w))?"
_ADVICE = re.compile(rf"(?P<quoted>(?<!\w)'[^']*')|{_OPTION}(?: {_OPTION})*")


def in_a_notebooks_words(message: str) -> str:
    """Turn the reader's advice from options, as in "pass --x 2", into parameters."""

    def as_parameters(advice: re.Match[str]) -> str:
        if advice["quoted"]:  # a name or a cell of the user's
            return advice[0]
        values: dict[str, list[str]] = {}
        for name, value in re.findall(r"--(\w+)(?: (\S+))?", advice[0]):
            values.setdefault(name, []).append(value)
        settings = (f'{name} = "{" ".join(own)}"' for name, own in values.items())
        return ", ".join(settings).replace(' = ""', "")

    return _ADVICE.sub(as_parameters, message.replace("pass --", "set --"))
