"""Ready-made ParaView scenes for the MotWave plugin: see `motwave.layouts` and `motwave.lessons`."""
