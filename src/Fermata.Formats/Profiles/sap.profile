layout = SAP
known by = Order + OpAc
column Order + OpAc = Id
column Order = Work order
column OpAc = Step
column Operation short text = Name
column System status = Status
column Op.WorkCtr = Trade
column Work = Work
column Un. = Work unit
column Equipment = Asset

default Preemption = breaks
default Optional = yes
default Head count = 1
