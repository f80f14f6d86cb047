# After every second bit, take the majority of those two and
# your own opinion. Too small a vote to clear the noise from
# everyone.
phases = [300]
memory = {"stored": None}

def hear(me, bit, phase):
    if me.source:
        return
    if me.opinion == None:
        me.opinion = bit
    elif me.stored == None:
        me.stored = bit
    else:
        if me.stored == bit:
            me.opinion = bit
        me.stored = None
