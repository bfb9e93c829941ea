extends ColorRect

func _process(seconds):
	rect_position.x += 300 * seconds
