using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage.Migrations;

internal sealed partial class BoardDatabaseModelSnapshot
{
    private static void BuildAudit(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity("Fermata.Board.Storage.AuditRow", entry =>
        {
            entry.Property<int>("Id").ValueGeneratedOnAdd().HasColumnType("INTEGER");
            entry.Property<string>("Action").IsRequired().HasColumnType("TEXT");
            entry.Property<DateTime>("At").HasColumnType("TEXT");
            entry.Property<string>("Author").IsRequired().HasColumnType("TEXT");
            entry.Property<byte[]>("Changes").IsRequired().HasColumnType("BLOB");
            entry.Property<bool>("IsForAdministrators").HasColumnType("INTEGER");
            entry.Property<string>("KnownBy").IsRequired().HasColumnType("TEXT");
            entry.Property<int?>("PlanId").HasColumnType("INTEGER");
            entry.Property<int?>("SiteId").HasColumnType("INTEGER");
            entry.HasKey("Id");
            entry.HasIndex("At");
            entry.HasIndex("Author");
            entry.HasIndex("PlanId");
            entry.HasIndex("SiteId");
            entry.ToTable("Audit");
        });
        modelBuilder.Entity("Fermata.Board.Storage.AuditSubjectRow", subject =>
        {
            subject.Property<int>("Id").ValueGeneratedOnAdd().HasColumnType("INTEGER");
            subject.Property<string>("Key").IsRequired().HasColumnType("TEXT");
            subject.Property<string>("Kind").IsRequired().HasColumnType("TEXT");
            subject.Property<string>("Name").IsRequired().HasColumnType("TEXT");
            subject.HasKey("Id");
            subject.HasIndex("Kind", "Key", "Name").IsUnique();
            subject.ToTable("AuditSubjects");
        });
        modelBuilder.Entity("Fermata.Board.Storage.AuditMentionRow", mention =>
        {
            mention.Property<int>("SubjectId").HasColumnType("INTEGER");
            mention.Property<int>("EntryId").HasColumnType("INTEGER");
            mention.HasKey("SubjectId", "EntryId");
            mention.ToTable("AuditMentions");
        });
    }
}
