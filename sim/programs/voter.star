# Adopt every bit that you hear. Noise drowns the source.
phases = [200]

def hear(me, bit, phase):
    if not me.source:
        me.opinion = bit
