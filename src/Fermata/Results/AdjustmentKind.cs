namespace Fermata;

/// <summary>The kinds of <see cref="Adjustment"/>. Later releases may add to these.</summary>
public enum AdjustmentKind
{
    /// <summary>A later deadline for an activity.</summary>
    MoveDeadline,

    /// <summary>An earlier release for an activity.</summary>
    MoveRelease,

    /// <summary>A later horizon.</summary>
    MoveHorizon,

    /// <summary>An activity becomes <see cref="Preemption.Partial"/>, and holds all its equipment.</summary>
    AllowPause,

    /// <summary>An activity becomes <see cref="Preemption.Full"/>.</summary>
    FreeEquipment,

    /// <summary>An activity loses its pin.</summary>
    Unpin,

    /// <summary>Equipment gets one more unit. Its outages stay as they are.</summary>
    AddUnit,

    /// <summary>
    /// A technician gets one more skill, or a higher <see cref="Adjustment.Level"/> of one. It lasts no longer than their qualification
    /// did.
    /// </summary>
    Train,

    /// <summary>An activity's pinned start moves to a time nearby.</summary>
    MovePin,

    /// <summary>A link gets a greater maximum lag.</summary>
    WidenMaxLag,

    /// <summary>A link gets a smaller lag.</summary>
    ShortenLag,

    /// <summary>A link no longer keeps any equipment.</summary>
    DropKeep,

    /// <summary>An activity loses its calendar.</summary>
    DropCalendar,

    /// <summary>An activity loses its least stretch.</summary>
    DropMinStretch,

    /// <summary>A supply gets a greater amount.</summary>
    AddSupply,

    /// <summary>A technician may work for longer. Nothing ever raises a dose limit.</summary>
    RaiseMaxWork,

    /// <summary>
    /// The staff gains a person with the subject's skills, hours and limits, who has done no work yet and has used none of those
    /// limits.
    /// </summary>
    AddPerson,

    /// <summary>A link no longer asks for the same people. Nothing ever drops a check by a second person.</summary>
    DropSameCrew,

    /// <summary>An activity that is under way starts again from the beginning: its progress becomes "not started".</summary>
    StartAgain,

    /// <summary>An activity becomes optional, with the rest of its work order.</summary>
    MakeOptional,

    /// <summary>An activity asks for <see cref="Adjustment.Skill"/>, in place of one that is spelt nearly like it and that nobody has.</summary>
    CorrectSkill,

    /// <summary>
    /// A technician's qualification is listed again, to count from <see cref="Adjustment.From"/> up to <see cref="Adjustment.Time"/>.
    /// </summary>
    Renew,
}
