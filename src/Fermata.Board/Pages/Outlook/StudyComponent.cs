using Fermata.Board.Meetings;
using Fermata.Board.Pages.Session;
using Microsoft.AspNetCore.Components;

namespace Fermata.Board.Pages.Outlook;

/// <summary>A part of the page that shows a study of staffing, and lets its people be tried.</summary>
public abstract class StudyComponent : SessionComponent
{
    [Inject]
    public required NavigationManager Navigation { get; set; }

    private protected Task Ask(int? by, int? priority) => Session.Do((seat, _) => seat.Meeting.Study(by, priority));

    /// <summary>Goes to the chart, where the proposal is accepted or discarded.</summary>
    private protected async Task Try(StaffingStudy study, IReadOnlyList<AddedPerson> added, Schedule schedule)
    {
        if (await Session.Do((seat, _) => seat.TryPeople(study, added, schedule)))
        {
            Session.Select(null);
            Navigation.NavigateTo($"plans/{Session.Plan.Id}");
        }
    }
}
