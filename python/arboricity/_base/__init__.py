"""What every other layer uses: arrays, messages and the settings of a call."""
