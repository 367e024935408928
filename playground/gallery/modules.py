print("main starts")

import kitchen
import kitchen as again

print(again is kitchen)
print(kitchen.menu)
print("main is called", __name__)
