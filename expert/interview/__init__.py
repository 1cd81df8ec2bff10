"""The interview, free of any screen: what to ask next, and what to make of a reply."""
