# Odoo's Time Off, by the labels of its fields. Start Date and End Date have times, so they come before the requested dates.
layout = Odoo time off
[Absences] known by = Employee + Time Off Type + Start Date + End Date + Status, Time Off Type + Request Start Date
[Absences] column Start Date, Request Start Date = From
[Absences] column End Date, Request End Date = To
[Absences] column Half Day = Half day
[Absences] column Date Period Start = Day part
[Absences] column Duration (Days), Duration (Hours) = Length
[Absences] column Status = Status
[Absences] column Time Off Type, Description, Department = ignore
[Absences] code Status: Approved, validate = approved
[Absences] code Status: To Approve, Second Approval, confirm, validate1 = pending
[Absences] code Status: Refused, Cancelled, To Submit, refuse, cancel, draft = rejected
