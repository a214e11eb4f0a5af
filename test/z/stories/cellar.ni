"Cellar" by Interplay

The Kitchen is a room. The crème brûlée is in the Kitchen. The Cellar is below the Kitchen.

When play begins: now the right hand status line is "Turn [turn count]".
