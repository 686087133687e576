"""What a table [life] adds: checks of fatigue and of heat, and the lives, dents and wear beside them."""
