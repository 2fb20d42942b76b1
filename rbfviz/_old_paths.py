"""Released module paths, such as `rbfviz.training`, keep importing. rbfviz itself uses none of them."""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

# Each old module, and the modules that now hold its names.
MOVED = {
    "arrays": ["core.arrays"],
    "batch": ["scoring.batch"],
    "bounds": ["problem.bounds"],
    "cluster": ["runtime.cluster"],
    "dataset": ["problem.dataset"],
    "errors": ["problem.errors"],
    "executor": ["runtime.executor"],
    "fetch": ["sources.fetch"],
    "generate": ["sources.generate"],
    "heuristics": ["rbf.baselines", "rbf.reinforced_mbs"],
    "instance": ["problem.instance"],
    "jobs": ["runtime.jobs"],
    "lanes": ["runtime.thread_pool"],
    "limits": ["problem.limits"],
    "mapping": ["rbf.mapping"],
    "metrics": ["scoring.metrics"],
    "omega": ["rbf.omega"],
    "optima": ["scoring.optima"],
    "optimum_cache": ["scoring.optimum_cache"],
    "packing": ["problem.packing"],
    "palette": ["figures.palette"],
    "parameters": ["rbf.parameters"],
    "paths": ["runtime.paths"],
    "samples": ["sources.samples"],
    "saved_experiment": ["ui.data.saved_experiment"],
    "scaling": ["problem.units"],
    "settings": ["ui.settings.setting", "ui.settings.learning", "ui.settings.studies", "ui.settings"],
    "training": ["rbf.agent", "rbf.reward_trend", "rbf.training"],
    "validation": ["problem.checks"],
    "words": ["problem.words"],
}
RENAMED = {"lanes": {"Lane": "ThreadPool"}}


class OldPaths(MetaPathFinder, Loader):
    """Python asks this about a module that no file holds."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        package, _, old = name.partition(".")
        return ModuleSpec(name, self) if package == "rbfviz" and old in MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        old = module.__name__.removeprefix("rbfviz.")
        homes = [import_module(f"rbfviz.{path}") for path in MOVED[old]]
        if len(homes) == 1 and old not in RENAMED:
            sys.modules[module.__name__] = homes[0]  # the very module, so that setting a name in it works too
            return
        names = vars(module)
        for home in homes:
            names |= {name: value for name, value in vars(home).items() if not name.startswith("_")}
        names |= {name: names[new] for name, new in RENAMED.get(old, {}).items()}


def old_module(name: str) -> ModuleType:
    """Serves `rbfviz.training` after a plain `import rbfviz`."""
    if name not in MOVED:
        raise AttributeError(f"module 'rbfviz' has no attribute {name!r}")
    return import_module(f"rbfviz.{name}")


sys.meta_path.append(OldPaths())
