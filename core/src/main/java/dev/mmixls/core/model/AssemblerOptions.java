package dev.mmixls.core.model;

import java.util.ArrayList;
import java.util.List;

/**
 * Options of GNU as. Other dialects ignore them.
 *
 * @param includeFolders those of {@code -I}, in order
 * @param currentFolder the folder that the assembler runs in; empty for that of this process
 */
public record AssemblerOptions(
    boolean noPredefinedSyms,
    boolean fixedSpecialRegisterNames,
    boolean noMergeGregs,
    List<String> includeFolders,
    String currentFolder) {
  public static final AssemblerOptions NONE =
      new AssemblerOptions(false, false, false, List.of(), "");

  public AssemblerOptions {
    includeFolders = List.copyOf(includeFolders);
  }

  /** The options of both. The folders of this one come first. */
  public AssemblerOptions plus(AssemblerOptions other) {
    List<String> folders = new ArrayList<>(includeFolders);
    folders.addAll(other.includeFolders);
    return new AssemblerOptions(
        noPredefinedSyms || other.noPredefinedSyms,
        fixedSpecialRegisterNames || other.fixedSpecialRegisterNames,
        noMergeGregs || other.noMergeGregs,
        folders,
        currentFolder.isEmpty() ? other.currentFolder : currentFolder);
  }
}
