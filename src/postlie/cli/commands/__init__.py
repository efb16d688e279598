"""One module for each command. Each has `register(commands)`, and is found by listing."""
