# A Smartsheet project sheet. It has no ids: its predecessors are row numbers, which the export does not show.
# Sources:
# - Smartsheet Help, "Project sheet columns: Start Date, End Date, Duration, % Complete and Predecessors" and "Project settings".
# Task Name, Primary Column and Assigned To are in neither, and a sheet's owner may rename any column.
layout = Smartsheet
known by = Predecessors + Duration + % Complete + Assigned To, Predecessors + Duration + % Complete + Start Date + End Date
known by = Predecessors + Duration + Task Name + Assigned To, Predecessors + Duration + Task Name + % Complete
known by = Predecessors + Duration + Primary Column

column Task Name, Primary Column = Name
column Duration = Duration
column Start Date, Start = Start
column End Date, Finish = Finish
column Predecessors = After
column % Complete = Percent complete
column Status = Status
column Assigned To = Pinned technicians
unit Duration = days
predecessors = row numbers

default Preemption = breaks
default Head count = 1

write Start = Start Date + nowhere, Start + nowhere
write Finish = End Date + nowhere, Finish + nowhere
write People = Assigned To
