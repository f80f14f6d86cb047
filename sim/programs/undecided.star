# On hearing the opposite bit, fall silent until you hear
# another.
phases = [300]

def hear(me, bit, phase):
    if me.opinion == None:
        me.opinion = bit
    elif bit != me.opinion and not me.source:
        me.opinion = None
