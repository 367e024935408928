import os
import time

moment = time.gmtime(1_609_632_245)
print(moment, time.asctime(moment), time.gmtime(-(10**11))[:3])
print(time.strftime("%a %A %b %B|%c|%D %F %T %r|%e %-d %j %U %W %V %G %u %w %y %%", moment))

for zone in ("EST5EDT,M3.2.0,M11.1.0", "AEST-10AEDT,M10.1.0,M4.1.0/3", "America/New_York", "Europe/Paris", "UTC"):
    os.environ["TZ"] = zone
    time.tzset()
    print(time.tzname, time.timezone, time.altzone)
    for stamp in (1_604_208_600, 1_604_212_200, 1_593_561_600):
        local = time.localtime(stamp)
        print(" ", time.strftime("%F %R %z %Z", local), local.tm_isdst, time.mktime(local) == stamp)
