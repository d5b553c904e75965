"""The methods of analysis. Each turns a model into member demands, a `Finding` for each direction."""
