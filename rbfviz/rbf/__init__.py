"""The Reinforced Bin Packing Framework (Yang et al., 2021). Read it beside the paper, in this order:

2.3  baselines       the fit rules
4.2  mapping         eigenvalues and the validation set
4.3  parameters      the rewards, θ and equation 11
     agent           Q-learning, Algorithm 1
     equations       9 and 11, worked with numbers
4.4  omega           the choice among the agent's proposals
     search          the items for one bin, Algorithm 3
     reinforced_mbs  packing with slack, Algorithm 2
     training        the three stages together
     yardstick       whether the table got better
     reward_trend    whether the reward rose
"""
