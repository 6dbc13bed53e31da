namespace Fermata.Tests.Explaining;

/// <summary>What no remedy or what-if may change.</summary>
internal static class SafetyRules
{
    public static void AssertKept(Problem before, Problem after, Adjustment adjustment)
    {
        Assert.Equal(before.Settings.Apart, after.Settings.Apart);
        Assert.All(before.Equipment.Zip(after.Equipment), pair => Assert.True(!pair.First.Fixed || pair.First.Capacity == pair.Second.Capacity));
        foreach (var (was, activity) in before.Activities.Zip(after.Activities))
        {
            Assert.Equal(was.Tags, activity.Tags);
            Assert.Equal((was.Place, was.Dose, was.Routine), (activity.Place, activity.Dose, activity.Routine));
            Assert.Equal(was.Levels.Values.Order(), activity.Levels.Values.Order());
            if (was.Routine is not null)
            {
                Assert.Equal((was.Release, was.Optional), (activity.Release, activity.Optional));
                Assert.Equal(was.After.Where(link => link.Id.Contains('#')), activity.After.Where(link => link.Id.Contains('#')));
            }
        }

        foreach (var (was, person) in before.Technicians.Join(after.Technicians, each => each.Id, each => each.Id, (was, person) => (was, person)))
        {
            Assert.Equal(was.MaxDose, person.MaxDose);
            Assert.Equal(was.Limits, person.Limits);
            Assert.Equal(was.Qualifications, person.Qualifications.Take(was.Qualifications.Count));

            // Only a renewal lets a skill that someone has last longer, and then not for ever.
            foreach (var skill in was.AllSkills)
            {
                var (until, now) = (LastsUntil(was, skill), LastsUntil(person, skill));
                Assert.True(now == until || (adjustment.Kind == AdjustmentKind.Renew && now == adjustment.Time), adjustment.Message);
            }
        }
    }

    private static int LastsUntil(Technician person, string skill) => person.QualificationsFor(skill, 1).Max(each => each.Until ?? int.MaxValue);
}
