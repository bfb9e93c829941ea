"""Taking over calls in other Python libraries. `toolkits/` has a module for each."""
