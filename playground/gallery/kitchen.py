print("kitchen runs as", __name__)

menu = ["tea"]
menu.append("toast")
