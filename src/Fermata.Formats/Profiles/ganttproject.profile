# GanttProject's CSV export in English: the tasks, and under them the resources.
# Sources:
# - GanttProject's own code: GanttCSVExport.java, GanttCSVOpen.java, TaskDefaultColumn.java and Task.java.
# - Public programs that write this layout for GanttProject to read, for the headings in full.
# Earliest begin is in the code, but not its wording.
layout = GanttProject
known by = Begin date + Duration + Completion, Begin date + Duration + Outline number, Begin date + Duration + Coordinator
known by = Begin date + Duration + Web Link, ID + Name + Begin date + End date + Predecessors + Resources

column ID = Id
column Name = Name
column Duration = Duration
column Completion = Percent complete
column Predecessors = After
column Outline number = WBS
column Resources = Pinned technicians
column Earliest begin = Release
column Priority = Priority

# This is mostly the resources' pay, which would be counted twice.
column Cost = ignore
unit Duration = days

code Priority: 4 = Highest
code Priority: 2 = High
code Priority: 1 = Normal
code Priority: 0 = Low
code Priority: 3 = Lowest

default Preemption = breaks
default Head count = 1

write Start = Begin date + nowhere
write Finish = End date + nowhere
write People = Resources
