layout = Jira
known by = Issue key + Summary
column Issue key = Id
column Summary = Name
column Original Estimate = Duration
column Remaining Estimate = Remaining
column Assignee = Pinned technicians
column Outward issue link (Blocks) = Successors
column Inward issue link (Blocks) = After
unit Duration = seconds
unit Remaining = seconds

default Preemption = breaks
default Optional = yes
default Head count = 1
