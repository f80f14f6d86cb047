# Only the source speaks, and the rest follow the majority of
# all they hear (Section 1.4). Reliable, but the rounds grow
# with n.
phases = [math.ceil(n * math.log(n, 2) / (eps * eps))]
memory = {"lead": 0}  # ones heard, minus zeros

def speak(me, phase):
    return me.opinion if me.source else None

def hear(me, bit, phase):
    if not me.source:
        me.lead += 2 * bit - 1
        if me.lead != 0:
            me.opinion = 1 if me.lead > 0 else 0
