"""The command line and the chat. Nothing here calculates or decides."""
