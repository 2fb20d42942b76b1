"""Does the learning help? Controlled experiments, and the paper's tables recomputed."""
