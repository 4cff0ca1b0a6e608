"""Run a user's Python file as `python FILE.py` would, without leaving a trace in this process."""

import os
import pkgutil
import sys
from collections.abc import Collection, Iterator
from contextlib import chdir, contextmanager
from pathlib import Path
from types import ModuleType


class Script:
    """A file that has been run, with its own working folder, import path and neighbours."""

    def __init__(self, path: Path, source: bytes) -> None:
        self._folder, self._argv = os.getcwd(), [path.name]
        self._path, self._neighbours = [str(path.parent), *sys.path], _neighbours_of(path)
        self._modules: dict[str, ModuleType] = {}
        module = ModuleType(f"_function_from_{path.stem}")
        module.__file__ = str(path)
        sys.modules[module.__name__] = module  # a dataclass looks for its module there
        self.names = vars(module)
        with self.running():
            exec(compile(source, path.name, "exec"), self.names)

    @contextmanager
    def running(self) -> Iterator[None]:
        """Put the script's surroundings in place while its code runs, and then restore ours."""
        our_path, our_argv, our_modules = sys.path, sys.argv, _unload(self._neighbours)
        sys.path, sys.argv = self._path, self._argv
        sys.modules.update(self._modules)
        try:
            with chdir(self._folder):
                yield
                self._folder = os.getcwd()
        finally:
            self._path, self._modules = sys.path, _unload(self._neighbours)
            sys.path, sys.argv = our_path, our_argv
            sys.modules.update(our_modules)


def _neighbours_of(path: Path) -> set[str]:
    """Name the modules beside a file, but for any that this process has imported from there."""

    def is_imported(name: str) -> bool:
        file = Path(getattr(sys.modules.get(name), "__file__", None) or "").resolve()
        return file in (path.parent / f"{name}.py", path.parent / name / "__init__.py")

    names = {module.name for module in pkgutil.iter_modules([str(path.parent)])}
    names -= {"__main__", *sys.builtin_module_names}
    return {name for name in names if not is_imported(name)}


def _unload(names: Collection[str]) -> dict[str, ModuleType]:
    """Take these modules and their submodules out of `sys.modules`, and return them."""
    if not any(name in sys.modules for name in names):
        return {}
    loaded = [name for name in list(sys.modules) if name.partition(".")[0] in names]
    return {name: sys.modules.pop(name) for name in loaded}
