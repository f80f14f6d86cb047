# The paper's protocol, using the first messages heard.
spread = [beta_s] + [beta] * layers + [beta_f]
votes = [gamma] * boosts + [gamma_last]
phases = spread + [2 * v for v in votes]
samples = [1] * len(spread) + votes

memory = {"heard": 0, "ones": 0}

def speak(me, phase):
    return me.opinion  # None is silence

def hear(me, bit, phase):
    if me.heard < samples[phase]:
        me.heard += 1
        me.ones += bit

def decide(me, phase):
    voting = phase >= len(spread)
    if me.heard == samples[phase] and (voting or me.opinion == None):
        me.opinion = 1 if 2 * me.ones > me.heard else 0
    me.heard, me.ones = 0, 0
