# Repeat the first bit that you hear, at once (Section 1.6).
# Fast, but long chains lose the signal.
phases = [40]

def hear(me, bit, phase):
    if me.opinion == None:
        me.opinion = bit
