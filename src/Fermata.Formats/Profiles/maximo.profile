# IBM Maximo's work orders, by their attribute names or by the titles that the list shows.
# Sources:
# - IBM, "Work order statuses" (Maximo 7.6.0.9) and "Allowable Status Changes for Work Orders", for the statuses.
# - IBM, "Scheduler Dates Explained", for parents as summaries of their tasks.
# - Two public C# classes of the WORKORDER object, which give each attribute with its title.
# CREWSIZE, CRAFT, Parent WO and Finish No Later Than are in none of these.
layout = Maximo
known by = WONUM + ESTDUR, WONUM + WOPRIORITY, WONUM + TARGCOMPDATE, WONUM + ASSETNUM, WONUM + SITEID, WONUM + WORKTYPE
known by = WONUM + REPORTDATE, WONUM + SCHEDSTART, WONUM + ESTLABHRS, WONUM + LEADCRAFT, WONUM + DESCRIPTION + STATUS
known by = Work Order + Target Finish, Work Order + Target Start, Work Order + Lead Craft, Work Order + Start No Earlier Than
known by = Work Order + Asset + Work Type, Work Order + Asset + Site, Work Order + Asset + Reported Date
known by = Work Order + Asset + Location + Status, Work Order + Job Plan, Work Order + Is Task, Work Order + Parent WO

column WONUM, Work Order = Id
column DESCRIPTION = Name
column ESTDUR, Duration = Duration
column ESTLABHRS, Estimated Labor Hours = Work
column REMDUR, Time Remaining = Remaining
column STATUS = Status
column WOPRIORITY, Priority = Priority
column LEADCRAFT, CRAFT = Trade
column CREWSIZE = Head count
column ASSETNUM, Asset = Asset
column LOCATION = Group
column PARENT, Parent WO = Parent
column TASKID, Task = Step
column SNECONSTRAINT, Start No Earlier Than = Release

# A backlog is full of work whose last day has passed, so even a constraint is a wish and no deadline.
column TARGCOMPDATE, Target Finish, FNLCONSTRAINT, Finish No Later Than = Due
column ACTSTART, Actual Start = Actual start
column ACTFINISH, Actual Finish = Actual end
unit Duration = hours
unit Work = hours
unit Remaining = hours

code Status: WAPPR, Waiting on Approval, Waiting for Approval, Waiting to be Scheduled = not started
code Status: WMATL, Waiting on Material = on hold (waiting for material)
code Status: WPCOND, Waiting on Plant Cond, Waiting on Plant Condition = on hold (waiting for the plant's condition)
code Status: HISTEDIT = done

default Preemption = breaks
default Optional = yes
default Head count = 1

# The schedule goes into the scheduled dates, which stand apart from the targets and the actuals.
write Start = SCHEDSTART, Scheduled Start
write Finish = SCHEDFINISH, Scheduled Finish
write Lead = LEAD, Lead
