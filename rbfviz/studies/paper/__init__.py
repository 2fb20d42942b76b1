"""The paper's Tables 4 to 10 and Figure 2, recomputed and set beside the printed values."""
