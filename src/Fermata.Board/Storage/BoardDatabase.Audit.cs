using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage;

internal sealed partial class BoardDatabase
{
    public DbSet<AuditRow> Audit => Set<AuditRow>();

    public DbSet<AuditSubjectRow> AuditSubjects => Set<AuditSubjectRow>();

    public DbSet<AuditMentionRow> AuditMentions => Set<AuditMentionRow>();

    private static void MapAudit(ModelBuilder modelBuilder)
    {
        var entries = modelBuilder.Entity<AuditRow>();
        entries.Property(entry => entry.KnownBy).HasConversion<string>();
        entries.HasIndex(entry => entry.At);
        entries.HasIndex(entry => entry.Author);
        entries.HasIndex(entry => entry.PlanId);
        entries.HasIndex(entry => entry.SiteId);

        var subjects = modelBuilder.Entity<AuditSubjectRow>();
        subjects.Property(subject => subject.Kind).HasConversion<string>();
        subjects.HasIndex(subject => new { subject.Kind, subject.Key, subject.Name }).IsUnique();

        modelBuilder.Entity<AuditMentionRow>().HasKey(mention => new { mention.SubjectId, mention.EntryId });
    }
}
