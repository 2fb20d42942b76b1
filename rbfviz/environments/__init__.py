"""Two Gymnasium environments, for training an agent of your own. See `docs/environments.md`."""

try:
    import gymnasium
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        'rbfviz.environments needs Gymnasium. In rbfviz\'s folder, run: pip install ".[gym]"', name=error.name
    ) from error

from rbfviz.environments.agents import greedy, play, save_policy
from rbfviz.environments.items import ItemsEnv
from rbfviz.environments.judging import score
from rbfviz.environments.slack import SlackEnv

__all__ = ["ItemsEnv", "SlackEnv", "greedy", "play", "save_policy", "score"]

gymnasium.register("rbfviz/Items-v0", "rbfviz.environments:ItemsEnv")
gymnasium.register("rbfviz/Slack-v0", "rbfviz.environments:SlackEnv")
