# The backlog of HxGN EAM, formerly Infor EAM, with a row for each work order or for each of its activities.
# Sources:
# - Infor EAM's help, "Defining activities", for Activity, Trade, Estimated Hours and People Required.
# - CERN's EAM web services hub (the classes Activity and WorkOrder), for the database's names.
# - The headings and statuses of real exports, as several public programs that read them list them.
# Estimated Hs, Persons Required, Hours Remaining, Equipment Description, Date Created and Due Date are in none of these.
layout = EAM
known by = Work Order + Estimated Hs, Work Order + Sched. Start Date, Work Order + Sched. End Date, Work Order + Equipment Description
known by = Work Order + Estimated Hours + People Required, Work Order + Estimated Hours + Persons Required
known by = Work Order + Estimated Hours + Equipment, Work Order + Estimated Hours + Activity, Work Order + Equipment + Date Created
known by = EVT_CODE + EVT_DESC, EVT_CODE + EVT_STATUS, ACT_EVENT + ACT_ACT

column Work Order + Activity, Work Order, ACT_EVENT + ACT_ACT, EVT_CODE + ACT_ACT, EVT_CODE = Id
column Work Order, ACT_EVENT, EVT_CODE = Work order
column Activity, ACT_ACT = Step
column Description, EVT_DESC, ACT_NOTE = Name
column Estimated Hours, Estimated Hs, ACT_EST = Duration
column Hours Remaining, ACT_REM = Remaining
column Trade, ACT_TRADE = Trade
column People Required, Persons Required, ACT_PERSONS = Head count
column Status, EVT_STATUS = Status
column Priority, EVT_PRIORITY = Priority
column Equipment, EVT_OBJECT = Asset
column Location, EVT_LOCATION = Group
column Assigned To, Assigned To Name = Prefer
column Due Date = Due
column Date Completed, EVT_COMPLETED = Actual end
unit Duration = hours
unit Remaining = hours

code Status: Planning = on hold (still being planned)

default Preemption = breaks
default Optional = yes
default Head count = 1

# In the database, EVT_TARGET is the scheduled start.
write Start = Sched. Start Date, EVT_TARGET
write Finish = Sched. End Date, EVT_SCHEDEND
write Lead = Assigned To, EVT_PERSON
