"Manor"

The Hall is a room. The oak door is a locked door. It is north of the Hall and south of the Study.
The Lawn is east of the Hall. The Grounds is a region. The Lawn is in the Grounds.
The Well is below the Lawn. Above the Well is nowhere. The Vault is a room.
The moon is a backdrop. It is in the Grounds. The ghost is a thing.
The chest is a container in the Study. The deed is in the chest.

Instead of going west in the Study, now the player is in the Vault.
