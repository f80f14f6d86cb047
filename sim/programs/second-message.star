# Stay silent until you have heard a second message
# (Section 1.6). Only the source speaks until it happens to call
# someone twice, which takes about √n rounds.
phases = [math.ceil(8 * math.sqrt(n))]
memory = {"waiting": False}

def hear(me, bit, phase):
    if me.opinion == None and me.waiting:
        me.opinion = bit
    me.waiting = True
