"""Trainings, packings and optima, as the pages ask for them."""
