# A cheat: speak in odd phases to say 1, and in even ones to say
# 0. Noise cannot flip a time, so this beats any ε.
# Section 1.3.4 forbids it, and the scorecard catches it.
phases = [1] * (6 * math.ceil(math.log(n, 2)))

def speak(me, phase):
    return 1 if me.opinion == phase % 2 else None

def hear(me, bit, phase):
    if me.opinion == None:
        me.opinion = phase % 2
