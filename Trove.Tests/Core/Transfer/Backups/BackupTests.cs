using System.IO.Compression;
using System.Text;
using Trove.Core.Model;
using Trove.Core.Transfer.Backups;
using Trove.Tests.Core.History;
using Trove.Tests.Support;

namespace Trove.Tests.Core.Transfer.Backups;

public sealed class BackupTests : LibraryTest
{
    private string Archive => Beside("trove.zip");

    private string Target => Beside("restored");

    [Fact]
    public async Task A_restored_backup_has_every_row_file_and_key_and_its_history_still_undoes()
    {
        var item = await Fill();
        var removal = await Library.Did(Library.Images.RemoveAsync(Me, item.Uuid, item.Images[0].Id));
        File.WriteAllText(Path.Combine(Directory.CreateDirectory(Path.Combine(Folder, "keys")).FullName, "key-1.xml"), "key");
        await Library.Backups.WriteAsync(Me, Archive);
        Directory.CreateDirectory(Path.Combine(Target, "lost+found"));

        var report = await FolderBackups.RestoreAsync(Archive, Target);
        Assert.Equal((1, 1, 1, null), (report.Collections, report.Items, report.Files, report.Replaced));
        using var restored = Open(Target);
        Assert.Equal(Library.Dump(), restored.Dump());
        Assert.Equal("key", File.ReadAllText(Path.Combine(Target, "keys", "key-1.xml")));
        Assert.True(OperatingSystem.IsWindows()
            || (File.GetUnixFileMode(Archive) | File.GetUnixFileMode(Path.Combine(Target, "keys", "key-1.xml")))
                == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
        await restored.Undo(removal);
        await restored.RequireSound();
        Assert.True(File.Exists(Path.Combine(Target, "trove.db-wal")));
    }

    [Fact]
    public async Task A_backup_unpacked_by_hand_is_a_data_folder_whose_readers_never_wait()
    {
        await Fill();
        await Library.Backups.WriteAsync(Me, Archive);
        await ZipFile.ExtractToDirectoryAsync(Archive, Target);
        using var unpacked = Open(Target);
        await unpacked.RequireSound();
        Assert.True(File.Exists(Path.Combine(Target, "trove.db-wal")));
    }

    [Theory]
    [InlineData("manifest.json", "\"version\":1", "\"version\":2", "is a backup of format 2")]
    [InlineData("manifest.json", "\"database_format\":1", "\"database_format\":9", "holds a database of format 9")]
    [InlineData("manifest.json", "trove-backup", "trove-bundle", "is not a Trove backup")]
    [InlineData("manifest.json", "\"path\":\"files/", "\"path\":\"../files/", "its list of files is wrong")]
    [InlineData("manifest.json", "\"entries\":", "\"entries\"", "damaged or cut short")]
    [InlineData("trove.db", "Sencha", "Sancha", "trove.db is not as it was written")]
    [InlineData("files/", "PNG", "PNH", "is not as it was written")]
    [InlineData("files/", "", "", "is missing")]
    public async Task A_backup_that_is_newer_or_damaged_is_refused_before_anything_is_touched(
        string entry, string from, string to, string reason)
    {
        await Fill();
        await Library.Backups.WriteAsync(Me, Archive);
        using (var zip = ZipFile.Open(Archive, ZipArchiveMode.Update))
        {
            var old = zip.Entries.First(each => each.FullName.StartsWith(entry, StringComparison.Ordinal));
            using var bytes = new MemoryStream();
            using (var content = old.Open())
            {
                content.CopyTo(bytes);
            }

            old.Delete();
            using var altered = to == "" ? null : zip.CreateEntry(old.FullName).Open();
            altered?.Write(Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(bytes.ToArray()).Replace(from, to)));
        }

        Assert.Contains(
            reason, (await Assert.ThrowsAsync<TroveException>(() => FolderBackups.RestoreAsync(Archive, Target, replace: true))).Message);
        Assert.False(Path.Exists(Target));
    }

    [Fact]
    public async Task A_folder_with_data_is_replaced_only_on_request_and_its_data_is_set_aside()
    {
        await Fill();
        await Library.Backups.WriteAsync(Me, Archive);
        using (var old = Open(Target))
        {
            await old.AddPicture(await old.AddItem(await old.AddSchema("'n':{'type':'int'}"), "old"), 12);
        }

        Assert.Contains(
            "already holds data", (await Assert.ThrowsAsync<TroveException>(() => FolderBackups.RestoreAsync(Archive, Target))).Message);
        var report = await FolderBackups.RestoreAsync(Archive, Target, replace: true);
        using var restored = Open(Target);
        using var aside = Open(report.Replaced);
        Assert.Equal(("Sencha", "old"), (restored.Found(), aside.Found()));
        await aside.RequireSound();
    }

    [Fact]
    public async Task A_folder_in_use_is_replaced_only_on_request_and_whoever_has_it_open_carries_on()
    {
        var item = await Fill();
        await Library.Backups.WriteAsync(Me, Archive);
        await Library.Items.DeleteAsync(Me, item.Uuid);
        await Library.Trash.EmptyAsync(Me);
        await Library.AddItem(item.Schema, "later");
        Assert.Equal("later", Library.Found());

        Assert.Contains("is in use", (await Assert.ThrowsAsync<TroveException>(() => FolderBackups.RestoreAsync(Archive, Folder))).Message);
        var report = await FolderBackups.RestoreAsync(Archive, Folder, replace: true);
        Assert.Equal("Sencha", Library.Found());
        await Library.AddItem(item.Schema, "new");
        Assert.Equal("new,Sencha", Library.Found());
        await Library.RequireSound();

        await FolderBackups.RestoreAsync(report.Replaced, Target);
        using var aside = Open(Target);
        Assert.Equal("later", aside.Found());
    }

    [Fact]
    public async Task A_backup_replaces_an_earlier_backup_and_no_other_file()
    {
        await Library.Backups.WriteAsync(Me, Archive);
        await Library.Backups.WriteAsync(Me, Archive);
        File.WriteAllText(Beside("notes.txt"), "mine");
        await Assert.ThrowsAsync<TroveException>(() => Library.Backups.WriteAsync(Me, Beside("notes.txt")));
        await Assert.ThrowsAsync<TroveException>(() => Library.Backups.WriteAsync(Me, Folder));
        Assert.Equal(["notes.txt", "trove.zip"], Directory.GetFiles(Beside("")).Select(Path.GetFileName).Order());
        Assert.Equal("mine", File.ReadAllText(Beside("notes.txt")));
    }

    [Fact]
    public async Task A_damaged_file_is_named_and_does_not_stop_the_backup()
    {
        File.WriteAllText(Library.Files.PathOf((await Fill()).Images[0].Picture.Hash), "rot");
        Assert.Contains("'Sencha' is damaged", Assert.Single((await Library.Backups.WriteAsync(Me, Archive)).Warnings));
        Assert.Equal(1, (await FolderBackups.RestoreAsync(Archive, Target)).Items);
    }

    [Fact]
    public async Task Scheduled_backups_are_daily_bounded_and_each_restorable_and_copy_a_file_once()
    {
        Assert.Null(await Library.Backups.RunIfDueAsync());
        var (first, shelf) = (await Fill(), Path.Combine(Folder, "backups"));
        var second = await Library.AddPicture(await Library.AddItem(first.Schema, "Assam"), 9);
        Assert.Null((await Library.Backups.RunIfDueAsync()).Failure);
        Assert.Null(await Library.Backups.RunIfDueAsync());
        string Shared(Item item) => Library.Files.PathOf(item.Images[0].Picture.Hash).Replace(Folder, shelf);
        File.SetLastWriteTimeUtc(Shared(first), DateTime.UnixEpoch);

        await Library.Backups.SetPlanAsync(Me, new BackupPlan(Keep: 2));
        await Library.Items.DeleteAsync(Me, second.Uuid);
        await Library.Trash.EmptyAsync(Me);
        Pass(days: 1);
        await Library.Backups.RunIfDueAsync();
        foreach (var (kept, names) in Library.Backups.Status(Me).Kept.Zip(["Sencha", "Assam,Sencha"]))
        {
            await FolderBackups.RestoreAsync(kept.Path, Beside(names));
            using var restored = Open(Beside(names));
            Assert.Equal(names, restored.Found());
            await restored.RequireSound();
        }

        Pass(days: 1);
        await Library.Backups.RunIfDueAsync();
        Assert.Equal(2, Library.Backups.Status(Me).Kept.Count);
        Assert.Equal((DateTime.UnixEpoch, false), (File.GetLastWriteTimeUtc(Shared(first)), File.Exists(Shared(second))));

        await Library.Backups.SetPlanAsync(Me, new BackupPlan(Enabled: false));
        Pass(days: 9);
        Assert.Null(await Library.Backups.RunIfDueAsync());
    }

    [Fact]
    public async Task A_scheduled_backup_that_fails_says_so_and_is_tried_again_in_an_hour()
    {
        await Fill();
        File.WriteAllText(Path.Combine(Folder, "backups"), "in the way");
        await Library.Backups.RunIfDueAsync();
        Assert.Contains("backups", Library.Backups.Status(Me).Last.Failure);

        File.Delete(Path.Combine(Folder, "backups"));
        Assert.Null(await Library.Backups.RunIfDueAsync());
        Pass(days: 0.05);
        await Library.Backups.RunIfDueAsync();
        using var later = Open(Folder);
        Assert.Null(later.Backups.Status(Me).Last.Failure);
    }

    private async Task<Item> Fill() =>
        await Library.AddPicture(await Library.AddItem(await Library.AddSchema("'n':{'type':'int'}"), "Sencha"));
}
