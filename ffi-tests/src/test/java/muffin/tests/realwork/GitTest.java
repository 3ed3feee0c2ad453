package muffin.tests.realwork;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import muffin.api.Handle;
import muffin.api.Ref;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.C;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.In;
import muffin.api.annotation.Length;
import muffin.api.annotation.Out;
import muffin.core.Library;
import muffin.testkit.HeaderCheck;
import muffin.types.std.CheckedBy;
import muffin.types.std.OutResult;
import muffin.types.std.Sized;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("host")
@SuppressWarnings("UnusedMethod") // A check is found by name.
class GitTest {
  @C("git_repository")
  interface Repository extends Handle {}

  @C("git_treebuilder")
  interface TreeBuilder extends Handle {}

  @C("git_tree")
  interface Tree extends Handle {}

  @C("git_commit")
  interface Commit extends Handle {}

  @C("git_signature")
  interface Author extends Handle {}

  @C("git_revwalk")
  interface Walk extends Handle {}

  @SuppressWarnings("ArrayRecordComponent")
  @C("git_oid")
  record Id(@Length(20) @C("unsigned char") byte[] id) {}

  @C("git_error")
  record Problem(String message, int klass) {}

  interface Git {
    int ITERATION_OVER = -31;

    int git_libgit2_init();

    @ByRef
    Problem git_error_last();

    @CheckedBy("ok")
    @OutResult(0)
    @FreeWith("git_repository_free")
    Repository git_repository_init(String path, @C("unsigned") boolean isBare);

    @CheckedBy("ok")
    @OutResult(0)
    @FreeWith("git_repository_free")
    Repository git_repository_open(String path);

    @CheckedBy("ok")
    @OutResult(0)
    Id git_blob_create_from_buffer(Repository repository, @Sized String content);

    @CheckedBy("ok")
    @OutResult(0)
    @FreeWith("git_treebuilder_free")
    TreeBuilder git_treebuilder_new(Repository repository, Optional<Tree> source);

    @CheckedBy("ok")
    void git_treebuilder_insert(
        Ref<Handle> entry, TreeBuilder builder, String name, @ByRef Id id, @C("unsigned") int mode);

    @CheckedBy("ok")
    @OutResult(0)
    Id git_treebuilder_write(TreeBuilder builder);

    @CheckedBy("ok")
    @OutResult(0)
    @FreeWith("git_tree_free")
    Tree git_tree_lookup(Repository repository, @ByRef Id id);

    @CheckedBy("ok")
    @OutResult(0)
    @FreeWith("git_signature_free")
    Author git_signature_new(String name, String email, long time, int offset);

    @CheckedBy("ok")
    @OutResult(0)
    Id git_commit_create(
        Repository repository,
        String reference,
        Author author,
        Author committer,
        String encoding,
        String message,
        Tree tree,
        @Sized(at = 8) @In Commit[] parents);

    @CheckedBy("ok")
    @OutResult(0)
    @FreeWith("git_commit_free")
    Commit git_commit_lookup(Repository repository, @ByRef Id id);

    String git_commit_message(Commit commit);

    @C("unsigned")
    int git_commit_parentcount(Commit commit);

    @CheckedBy("ok")
    @OutResult(0)
    @FreeWith("git_revwalk_free")
    Walk git_revwalk_new(Repository repository);

    @CheckedBy("ok")
    void git_revwalk_push_head(Walk walk);

    @CheckedBy("hasNext")
    boolean git_revwalk_next(@Out Ref<Id> id, Walk walk);

    private void ok(int status) {
      if (status < 0) {
        throw new IllegalStateException(git_error_last().message());
      }
    }

    private boolean hasNext(int status) {
      ok(status == ITERATION_OVER ? 0 : status);
      return status == 0;
    }
  }

  private final Git git = Library.load("git2").bind(Git.class);

  @Test
  void aRepositoryIsCreatedCommittedToAndWalked(@TempDir Path folder) throws Exception {
    git.git_libgit2_init();
    assertThatThrownBy(() -> git.git_repository_open(folder.resolve("absent").toString()))
        .hasMessageContaining("absent");
    try (Repository repository = git.git_repository_init(folder.toString(), true);
        Commit first = commit(repository, "first");
        Commit second = commit(repository, "second", first)) {
      assertThat(git.git_commit_parentcount(second)).isOne();
      assertThat(git.git_blob_create_from_buffer(repository, "a\0b").id())
          .isEqualTo(MessageDigest.getInstance("SHA-1").digest("blob 3\0a\0b".getBytes(UTF_8)));
    }

    List<String> messages = new ArrayList<>();
    try (Repository repository = git.git_repository_open(folder.toString());
        Walk walk = git.git_revwalk_new(repository)) {
      git.git_revwalk_push_head(walk);
      for (Ref<Id> id = Ref.empty(); git.git_revwalk_next(id, walk); ) {
        try (Commit commit = git.git_commit_lookup(repository, id.get())) {
          messages.add(git.git_commit_message(commit));
        }
      }
    }
    assertThat(messages).containsExactly("second", "first");
  }

  @Test
  void theBindingIsTrueToItsHeader() {
    HeaderCheck.including("git2.h").verify(Git.class);
  }

  private Commit commit(Repository repository, String text, Commit... parents) {
    try (TreeBuilder builder = git.git_treebuilder_new(repository, Optional.empty());
        Author author =
            git.git_signature_new("test", "test@example.org", 1_000_000 + parents.length, 0)) {
      git.git_treebuilder_insert(
          null, builder, "note", git.git_blob_create_from_buffer(repository, text), 0100644);
      try (Tree tree = git.git_tree_lookup(repository, git.git_treebuilder_write(builder))) {
        return git.git_commit_lookup(
            repository,
            git.git_commit_create(repository, "HEAD", author, author, null, text, tree, parents));
      }
    }
  }
}
