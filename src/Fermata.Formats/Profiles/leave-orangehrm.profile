# OrangeHRM's Leave List. Its Date holds the first day, any last day and any hours.
layout = OrangeHRM leave
[Absences] known by = Date + Leave Type + Number of Days + Leave Balance, Date + Leave Type + Number of Days + Net Balance
[Absences] column Date = From
[Absences] column Number of Days = Length
[Absences] column Status = Status
[Absences] column Leave Type, Leave Balance, Net Balance, Comments, Actions = ignore
[Absences] unit Length = days
[Absences] code Status: Scheduled, Taken = approved
[Absences] code Status: Pending Approval = pending
[Absences] code Status: Rejected, Cancelled = rejected
