"""Reproduces the figures of the paper that motwave implements, as CSV files and plots."""
