layout = EAM
known by = Work Order + Estimated Hs
column Work Order = Id
column Description = Name
column Estimated Hs = Duration
column Equipment = Asset
column Assigned To = Prefer
unit Duration = hours

default Preemption = breaks
default Optional = yes
default Head count = 1
