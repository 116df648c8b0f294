"""Tables that Python makes."""
